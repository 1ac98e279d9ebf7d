#define LIBDPKG_VOLATILE_API
#include <dpkg/dpkg-db.h>
#include <stdio.h>
#include <string.h>

enum { MOST = 4096 };

int main(void) {
    static struct dpkg_version versions[MOST];
    static char line[4096];
    int count = 0;
    while (fgets(line, sizeof line, stdin) && count < MOST) {
        line[strcspn(line, "\n")] = 0;
        if (line[0] == '.') {
            count = 0;
            fflush(stdout);
            continue;
        }
        /* A range is one of << <= = >= >>, a space and a version. */
        int is_range = line[0] == 'r', relation = 0;
        char *text = line + 1;
        for (; is_range && *text && *text != ' '; text++)
            relation |= *text == '<' ? DPKG_RELATION_LT : *text == '>' ? DPKG_RELATION_GT : DPKG_RELATION_EQ;
        struct dpkg_version *parsed = &versions[count];
        if (parseversion(parsed, text, NULL)) {
            puts("-");
            continue;
        }
        putchar('+');
        for (int i = 0; i < count; i++) {
            int order = dpkg_version_compare(parsed, &versions[i]);
            putchar(is_range ? "01"[dpkg_version_relate(&versions[i], relation, parsed)] : "<=>"[(order >= 0) + (order > 0)]);
        }
        putchar('\n');
        count += !is_range;
    }
    return count == MOST;
}
