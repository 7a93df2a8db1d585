/* libmodbus on both sides of the benchmarks.
 *   peer serve N          listens on N loopback ports, prints them, and answers every address
 *   peer ask PORT COUNT   reads 20 registers COUNT times, and prints the seconds that it took
 * The registers hold ten uint32 counters, then ten float32 gauges, and change every second. */
#include <modbus/modbus.h>
#include <netinet/in.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST = 512 };

static void measure(uint16_t *registers, time_t now) {
  for (int i = 0; i < 20; i++) {
    uint32_t bits = (uint32_t)(now % 10000000) * (100 + i) + rand() % 50;
    float gauge = 200 + rand() % 100000 / 1000.0f;
    if (i >= 10) memcpy(&bits, &gauge, sizeof bits);
    registers[2 * i] = bits >> 16;
    registers[2 * i + 1] = bits & 0xFFFF;
  }
}

static int serve(int ports) {
  struct pollfd sockets[MOST];
  modbus_t *modbus = modbus_new_tcp("127.0.0.1", 0);
  modbus_mapping_t *map = modbus_mapping_new(0, 0, 40, 0);
  int count = 0;
  for (; count < ports; count++) {
    struct sockaddr_in bound;
    socklen_t size = sizeof bound;
    sockets[count] = (struct pollfd){modbus_tcp_listen(modbus, 64), POLLIN, 0};
    if (getsockname(sockets[count].fd, (struct sockaddr *)&bound, &size)) return 1;
    printf("%d%c", ntohs(bound.sin_port), count + 1 < ports ? ' ' : '\n');
  }
  fflush(stdout);

  for (time_t measured = 0; poll(sockets, count, -1) >= 0;) {
    if (measured != time(NULL)) measure(map->tab_registers, measured = time(NULL));
    for (int i = count - 1; i >= 0; i--) {
      uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
      if (!sockets[i].revents) continue;
      if (i < ports) {
        if (count < MOST) sockets[count++] = (struct pollfd){accept(sockets[i].fd, NULL, NULL), POLLIN, 0};
        continue;
      }
      modbus_set_socket(modbus, sockets[i].fd);
      int length = modbus_receive(modbus, request);
      if (length < 0 || modbus_reply(modbus, request, length, map) < 0) {
        modbus_close(modbus);
        sockets[i] = sockets[--count];
      }
    }
  }
  return 1;
}

static int ask(int port, int count) {
  uint16_t registers[20];
  struct timespec began, ended;
  modbus_t *modbus = modbus_new_tcp("127.0.0.1", port);
  modbus_set_response_timeout(modbus, 10, 0);
  if (modbus_connect(modbus)) return 1;
  clock_gettime(CLOCK_MONOTONIC, &began);
  while (count--)
    if (modbus_read_registers(modbus, 0, 20, registers) != 20) return 1;
  clock_gettime(CLOCK_MONOTONIC, &ended);
  printf("%f\n", ended.tv_sec - began.tv_sec + (ended.tv_nsec - began.tv_nsec) / 1e9);
  return 0;
}

int main(int argc, char **argv) { return argc == 3 ? serve(atoi(argv[2])) : argc == 4 ? ask(atoi(argv[2]), atoi(argv[3])) : 2; }
