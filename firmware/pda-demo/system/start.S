// Exception vectors, and the way from reset to main().
#include "system/memory_map.h"

#define MODE_IRQ 0x12
#define MODE_SUPERVISOR 0x13
#define MASK_FIQ 0x40
#define MASK_IRQ 0x80

// ARMv3 writes a status register whole, and only from another register.
.macro set_status value
  mov r0, #(\value)
  msr cpsr_fc, r0
.endm

  .section .vectors, "ax"
  .global vectors
vectors:
  b reset
  b unexpected // undefined instruction
  b unexpected // software interrupt
  b unexpected // prefetch abort
  b unexpected // data abort
  b unexpected // 26-bit address exception
  b irq
  b unexpected // fast interrupt

// This mark tells the emulator which machine the file is for.
  .asciz "Pocketcore: series5"
  .balign 4

  .type reset, %function
reset:
  // The ARM710a starts with 26-bit addresses, which reach neither the RAM nor the registers.
  mov r0, #CONTROL_32_BIT
  mcr p15, 0, r0, c1, c0, 0
  set_status MODE_SUPERVISOR | MASK_IRQ | MASK_FIQ

  ldr sp, =stack_top - RAM_VIRTUAL + RAM_PHYSICAL
  bl memory_start
  bl mmu_build_table
  bl mmu_enable

  set_status MODE_IRQ | MASK_IRQ | MASK_FIQ
  ldr sp, =irq_stack_top
  set_status MODE_SUPERVISOR | MASK_IRQ | MASK_FIQ
  ldr sp, =stack_top

  ldr r0, =bss_start
  mov r1, #0
  ldr r2, =bss_end
  sub r2, r2, r0
  bl memset

  // Every source is still masked in INTMR.
  set_status MODE_SUPERVISOR | MASK_FIQ
  b main
  .size reset, . - reset

// Takes the table's physical address. It uses no stack, since the stack is about to move.
  .type mmu_enable, %function
mmu_enable:
  mcr p15, 0, r0, c2, c0, 0
  mov r0, #1 // domain 0 is a client, so its permissions are checked
  mcr p15, 0, r0, c3, c0, 0
  mcr p15, 0, r0, c5, c0, 0 // flush the TLB
  mcr p15, 0, r0, c7, c0, 0 // flush the cache
  mov r0, #CONTROL_32_BIT | CONTROL_MMU | CONTROL_ALIGNMENT_FAULTS | CONTROL_CACHE | CONTROL_WRITE_BUFFER
  orr r0, r0, #CONTROL_SYSTEM_READ
  mcr p15, 0, r0, c1, c0, 0
  mov pc, lr
  .size mmu_enable, . - mmu_enable

  .type irq, %function
irq:
  sub lr, lr, #4
  stmfd sp!, {r0-r3, r12, lr}
  bl handle_interrupts
  ldmfd sp!, {r0-r3, r12, pc}^
  .size irq, . - irq

  .type unexpected, %function
unexpected:
  ldr sp, =stack_top
  b report_exception
  .size unexpected, . - unexpected
