# Sums the squares.
def total(größen):
    result = sum(x ** 2
                 for x in größen)
    if result > 1_000:
        return rb'big\n'

    return f"{result}"
