/* libmodbus-client PORT COUNT LAST: reads 100 registers from loopback COUNT times, expects LAST in the
   last of them, and prints the nanoseconds of CPU time that the reads took. */

#include <errno.h>
#include <modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define WARM_UP 50

static long long cpu_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int fail(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    return 1;
}

int main(int argc, char **argv) {
    if (argc != 4) return fail("usage: libmodbus-client PORT COUNT LAST");
    int count = atoi(argv[2]), last = atoi(argv[3]);
    modbus_t *client = modbus_new_tcp("127.0.0.1", atoi(argv[1]));
    if (!client || modbus_set_slave(client, 1) || modbus_set_response_timeout(client, 5, 0) ||
        modbus_connect(client))
        return fail(modbus_strerror(errno));

    uint16_t words[100];
    long long start = 0;
    for (int read = -WARM_UP; read < count; read++) {
        if (read == 0) start = cpu_time();
        if (modbus_read_registers(client, 0, 100, words) != 100) return fail(modbus_strerror(errno));
        if (words[99] != last) return fail("a wrong value");
    }
    printf("%lld\n", cpu_time() - start);
    return 0;
}
