// Memory set-up. It runs before the MMU is on, so it may use no variable by its own address.
#include "system/memory_map.h"
#include "system/registers.h"

enum {
  SECTION_SHIFT = 20,
  SECTION_COUNT = 4096,
  SECTION = 0x012,
  BUFFERED = 0x004,
  CACHED = 0x008,
  READ_ONLY = 0x000, // given CONTROL_SYSTEM_READ
  READ_WRITE = 0x400,
};

static uint32_t page_table[SECTION_COUNT] __attribute__((section(".page_table"), aligned(0x4000)));

void memory_start(void) {
  DRFPR = DRFPR_ENABLE | DRFPR_64_KHZ;
}

// Maps a megabyte each of ROM, RAM and registers; all else faults. Returns the table's physical address.
uint32_t *mmu_build_table(void) {
  uint32_t *table = (uint32_t *)((uintptr_t)page_table - RAM_VIRTUAL + RAM_PHYSICAL);
  memset(table, 0, sizeof page_table);
  table[ROM_BASE >> SECTION_SHIFT] = ROM_BASE | SECTION | READ_ONLY | CACHED;
  table[RAM_VIRTUAL >> SECTION_SHIFT] = RAM_PHYSICAL | SECTION | READ_WRITE | CACHED | BUFFERED;
  table[REGISTERS_BASE >> SECTION_SHIFT] = REGISTERS_BASE | SECTION | READ_WRITE;
  return table;
}
