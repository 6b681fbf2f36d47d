/* launch REPORT PROGRAM [ARG...]: runs the program, then writes its status, wall-clock seconds,
   CPU seconds and peak resident kilobytes to the file REPORT.

   Linux counts what a process held before exec in its peak, so a direct child of Python would
   never seem smaller than Python. This parent is too small to matter. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { TIME_LIMIT_SECONDS = 600 };

#ifdef __APPLE__
enum { PEAK_UNITS_PER_KILOBYTE = 1024 };
#else
enum { PEAK_UNITS_PER_KILOBYTE = 1 };
#endif

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) {
    return time.tv_sec + time.tv_usec / 1e6;
}

int main(int count, char **words) {
    if (count < 3) {
        fputs("usage: launch REPORT PROGRAM [ARG...]\n", stderr);
        return 2;
    }
    double start = now();
    pid_t child = fork();
    if (child == 0) {
        alarm(TIME_LIMIT_SECONDS);
        execvp(words[2], words + 2);
        perror(words[2]);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
        perror("launch");
        return 1;
    }
    double elapsed = now() - start;

    FILE *report = fopen(words[1], "w");
    if (!report) {
        perror(words[1]);
        return 1;
    }
    fprintf(report, "%d %.6f %.6f %ld\n",
            WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), elapsed,
            seconds(usage.ru_utime) + seconds(usage.ru_stime),
            usage.ru_maxrss / PEAK_UNITS_PER_KILOBYTE);
    return fclose(report) != 0;
}
