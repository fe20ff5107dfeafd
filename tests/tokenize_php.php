<?php
// Prints a JSON line for each file of Debian's PHP libraries, or else for each argument: its name,
// its text, and what `token_get_all` gives. A token with no name is a MARK.

const FOLDERS = ['/usr/share/php', '/usr/share/wordpress'];

function report(string $name, string $text): void
{
    // The example takes decoded text, so any other file is read as Latin-1.
    if (!preg_match('//u', $text)) {
        $encode = fn (array $byte): string => json_decode(sprintf('"\u%04x"', ord($byte[0])));
        $text = preg_replace_callback('/[\x80-\xFF]/', $encode, $text);
    }
    [$tokens, $start] = [[], 0];
    foreach (token_get_all($text) as $token) {
        [$kind, $lexeme] = is_array($token) ? [substr(token_name($token[0]), 2), $token[1]] : ['MARK', $token];
        $end = $start + strlen($lexeme);
        $tokens[] = str_replace('_', '', $kind) . "$start..$end";
        $start = $end;
    }
    echo json_encode([$name, $text, implode(' ', $tokens)], JSON_THROW_ON_ERROR), "\n";
}

if (PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION !== '8.2') {
    fwrite(STDERR, "the comparison needs PHP 8.2\n");
    exit(1);
}
foreach (array_slice($argv, 1) as $text) {
    report($text, $text);
}
foreach ($argc > 1 ? [] : FOLDERS as $folder) {
    foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator($folder)) as $path => $file) {
        if ($file->isFile() && $file->getExtension() === 'php') {
            report($path, file_get_contents($path));
        }
    }
}
