<h1><?= $title ?></h1>
<?php
/** Greets. */
function greet(User &$user): string {
    $größe = (int) 0x7F + 1e3; // a note
    return <<<HTML
        <p>$user->list, {$user->name("it's $größe[0]")}</p>
        HTML . <<<'RAW'
        $kept
        RAW;
}
