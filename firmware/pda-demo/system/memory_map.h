// Addresses and control bits that both the start-up code and the MMU set-up need.
#pragma once

#define ROM_BASE 0x00000000
#define REGISTERS_BASE 0x80000000
#define RAM_PHYSICAL 0xC0000000
#define RAM_VIRTUAL 0x10000000

// CP15 register 1, which the ARM710a cannot read back.
#define CONTROL_MMU 0x001
#define CONTROL_ALIGNMENT_FAULTS 0x002
#define CONTROL_CACHE 0x004
#define CONTROL_WRITE_BUFFER 0x008
#define CONTROL_32_BIT 0x070 // 32-bit program and data spaces, late aborts
#define CONTROL_SYSTEM_READ 0x100
