/* The ROM runs where it lies. The RAM is seen through the MMU: see system/mmu.c. */
ENTRY(vectors)

MEMORY
{
  rom (rx) : ORIGIN = 0x00000000, LENGTH = 1M
  /* A real Series 5 has its RAM in pieces of 512 KB. The first is enough. */
  ram (rw) : ORIGIN = 0x10000000, LENGTH = 512K
}

/* Only the ROM is loaded. */
PHDRS { rom PT_LOAD; }

SECTIONS
{
  .text : { KEEP(*(.vectors)) *(.text*) } > rom :rom
  .rodata : { *(.rodata*) } > rom :rom

  /* The LCD controller reads from the first byte of RAM. */
  .hardware (NOLOAD) : { *(.frame_buffer) *(.page_table) } > ram :NONE
  .kept (NOLOAD) : { *(.kept) } > ram :NONE
  .data (NOLOAD) : { *(.data*) } > ram :NONE
  .bss (NOLOAD) : ALIGN(4) { bss_start = .; *(.bss*) . = ALIGN(4); bss_end = .; } > ram :NONE
  .stacks (NOLOAD) : ALIGN(8) { . += 1K; irq_stack_top = .; . += 8K; stack_top = .; } > ram :NONE

  /DISCARD/ : { *(.comment) }
}

ASSERT(SIZEOF(.data) == 0, "Variables start as zero: nothing copies initial values from the ROM.")
ASSERT(note == 0x10018000 && SIZEOF(.kept) == 98480, "Battery saves fix where the note and the drawing lie.")
