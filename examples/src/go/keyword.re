(?x) case | chan | const | default | defer | else | for | func | go | goto | if | import
   | interface | map | package | range | select | struct | switch | type | var
