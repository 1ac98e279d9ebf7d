<?php

declare(strict_types=1);

require 'Composer/Semver/autoload.php';

use Composer\Semver\Constraint\Constraint;

$parser = new Composer\Semver\VersionParser();
$versions = [];
while (($line = fgets(STDIN)) !== false) {
    $text = substr($line, 1, -1);
    $row = '+';
    try {
        if ($line[0] === 'v') {
            $new = new Constraint('==', $parser->normalize($text));
            foreach ($versions as $earlier) {
                $is = fn (string $op): bool => $new->versionCompare($new->getVersion(), $earlier->getVersion(), $op, true);
                $row .= $is('<') ? '<' : ($is('>') ? '>' : '=');
            }
            $versions[] = $new;
        } elseif ($line[0] === 'r') {
            $range = $parser->parseConstraints($text);
            foreach ($versions as $version) {
                $row .= (int) $range->matches($version);
            }
        } else {
            $versions = [];
            continue;
        }
    } catch (UnexpectedValueException) {
        $row = '-';
    } catch (Throwable) {
        $row = '!';
    }
    echo $row, "\n";
}
