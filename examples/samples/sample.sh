#!/bin/sh
cat <<ONE - 3<<-'TWO' | grep "$(echo é) ${1:-x}" # both
Hello, $USER
 ONE
ONE
	it's not code
	TWO
case $((1 << (2))) in
    4) echo a#b 'c' \
        >&2 ;;
esac
