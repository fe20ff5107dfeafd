//! Inputs that no package has enough of, drawn with fixed seeds.

use fastrand::Rng;

/// Statements of common shapes, filled in at random, with keywords in either case.
pub fn sql() -> String {
    const SHAPES: [&str; 6] = [
        "SELECT #.#, #, count(*) AS #\n  FROM # LEFT OUTER JOIN # ON #.# = #.#\n  WHERE # >= ? AND # IS NOT NULL\n  GROUP BY # ORDER BY # DESC LIMIT ?;\n",
        "INSERT INTO # (#, #, #) VALUES (?, ?, ?) ON CONFLICT DO NOTHING;\n",
        "UPDATE # SET # = # + ?, # = CASE WHEN # <> ? THEN ? ELSE NULL END WHERE # IN (?, ?);\n",
        "CREATE TABLE IF NOT EXISTS # (\n  # BIGINT PRIMARY KEY,\n  # VARCHAR(?) NOT NULL DEFAULT ?,\n  # TIMESTAMP REFERENCES # (#) ON DELETE CASCADE\n);\n",
        "-- # # #\nDELETE FROM # WHERE # BETWEEN ? AND ? OR # LIKE ? RETURNING #;\n",
        "ALTER TABLE # @ @ # @ @;\n",
    ];
    const NAMES: [&str; 12] = [
        "id",
        "customer",
        "order",
        "t",
        "price",
        "created_at",
        "status",
        "account",
        "total",
        "item",
        "n",
        "region",
    ];
    let keywords: Vec<&str> =
        include_str!("../peers/grammars/sql-keywords.txt").split_whitespace().collect();
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < 2_000_000 {
        let (shape, is_lower) = (SHAPES[rng.usize(..SHAPES.len())], rng.u8(..3) == 0);
        for letter in shape.chars() {
            let name = NAMES[rng.usize(..NAMES.len())];
            match letter {
                '#' if rng.bool() => text += &format!("{name}_{}", NAMES[rng.usize(..NAMES.len())]),
                '#' => text += name,
                '?' if rng.bool() => text += &(rng.u32(..100_000) >> rng.u8(..16)).to_string(),
                '?' => text += &format!("'{name} {}'", rng.u16(..)),
                '@' => text += &keywords[rng.usize(..keywords.len())].to_uppercase(),
                _ => text.push(if is_lower { letter.to_ascii_lowercase() } else { letter }),
            }
        }
    }
    text
}

/// Lines in the combined log format.
pub fn log_lines() -> String {
    const AGENTS: [&str; 3] = [
        "curl/8.5.0",
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Wget/1.21",
    ];
    let mut rng = Rng::with_seed(2);
    let line = |_| {
        let path: String = (0..rng.usize(1..40))
            .map(|at| if at % 7 == 0 { '/' } else { rng.lowercase() })
            .collect();
        let (method, status) =
            (["GET", "GET", "POST", "HEAD"][rng.usize(..4)], [200, 200, 304, 404][rng.usize(..4)]);
        let size = if status == 304 { "-".to_owned() } else { rng.u32(..200_000).to_string() };
        let (host, minute, agent) = (rng.u8(..), rng.u8(..60), AGENTS[rng.usize(..3)]);
        format!(
            "192.0.2.{host} - - [03/Mar/2026:10:{minute:02}:07 +0100] \"{method} {path} HTTP/1.1\" {status} {size} \"-\" \"{agent}\"\n"
        )
    };
    (0..20_000).map(line).collect()
}
