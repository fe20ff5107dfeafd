#include <stdio.h>

/* The area of a circle, to one decimal. */
static double área(double r) { return 3.14159 * r * r; }

int main(void) {
	printf("%.1f m²\n", área(0x10)); // 804.2
	return 0;
}
