package main

import "fmt"

func main() {
    größe := 0x1p-2 + // the sum goes on
        1_000
    for i := 0; i < 3; i++ { /* one line */
        fmt.Println(`raw
text`, 'é', größe) /* two
        lines */ break
    }
}
