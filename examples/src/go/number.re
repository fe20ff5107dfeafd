(?x)
  # Decimal, and octal with a leading zero
  (?: (?&digits) (?: \. (?&digits)? )? | \. (?&digits) ) (?: [eE] [+-]? (?&digits) )? i?
  # Binary, octal and hexadecimal integers
| 0 (?: [bB] (?: _? [01] )+ | [oO] (?: _? [0-7] )+ | [xX] _? (?&hexes) ) i?
  # Hexadecimal floats
| 0 [xX] (?: _? (?&hexes) (?: \. (?&hexes)? )? | \. (?&hexes) ) [pP] [+-]? (?&digits) i?
