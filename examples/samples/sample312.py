def table(rows, größe):
    for row in rows:  # One line each.
        print(f"{{{row["name"]!r:>{größe}}}} {", ".join(
            f'{cell:.2f}' for cell in row["cells"]
        )}")

    return rf'''\d{größe=}
'''
