# kaos/ecos at 2580ee93, as raw ROM images for the CL-PS7111 board with ARMv3 instructions alone.
# Builds differ, so they go by name. The results are WindEmu's; the limits allow for a UART at its real rate.
name: "eCos bin_sem0"
rom: { named: ecos/bin_sem0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Binary Semaphore 0 OK>" }
---
name: "eCos bin_sem1"
rom: { named: ecos/bin_sem1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Binary Semaphore 1 OK>" }
---
name: "eCos bin_sem2"
rom: { named: ecos/bin_sem2.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 3.06 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Binary Semaphore 2 OK>" }
---
name: "eCos bin_sem3"
rom: { named: ecos/bin_sem3.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.69 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Binary Semaphore 3 OK>" }
---
name: "eCos clock1"
rom: { named: ecos/clock1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 4.31 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Clock 1 OK>" }
---
name: "eCos cnt_sem0"
rom: { named: ecos/cnt_sem0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Counting Semaphore 0 OK>" }
---
name: "eCos cnt_sem1"
rom: { named: ecos/cnt_sem1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Counting Semaphore 1 OK>" }
---
name: "eCos except1"
rom: { named: ecos/except1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 2, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Except 1 OK>" }
---
name: "eCos flag0"
rom: { named: ecos/flag0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Flag 0 OK>" }
---
name: "eCos flag1"
rom: { named: ecos/flag1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.81 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Flag 1 OK>" }
---
name: "eCos intr0"
rom: { named: ecos/intr0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Intr 0 OK>" }
---
name: "eCos kalarm0"
rom: { named: ecos/kalarm0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.94 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<KAlarm0>" }
---
name: "eCos kcache2"
rom: { named: ecos/kcache2.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.75 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<End of test>" }
---
name: "eCos kclock0"
rom: { named: ecos/kclock0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Clock 0 OK>" }
---
name: "eCos kclock1"
rom: { named: ecos/kclock1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 4.31 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Clock 1 OK>" }
---
name: "eCos kexcept1"
rom: { named: ecos/kexcept1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 2, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Except 1 OK>" }
---
name: "eCos kflag0"
rom: { named: ecos/kflag0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Flag 0 OK>" }
---
name: "eCos kflag1"
rom: { named: ecos/kflag1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.81 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Flag 1 OK>" }
---
name: "eCos kill"
rom: { named: ecos/kill.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.81 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kill OK>" }
---
name: "eCos kintr0"
rom: { named: ecos/kintr0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Intr 0 OK>" }
---
name: "eCos klock"
rom: { named: ecos/klock.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel lock test OK>" }
---
name: "eCos kmbox1"
rom: { named: ecos/kmbox1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.69 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Mbox 1 OK>" }
---
name: "eCos kmutex0"
rom: { named: ecos/kmutex0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Mutex 0 OK>" }
---
name: "eCos kmutex1"
rom: { named: ecos/kmutex1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Mutex 1 OK>" }
---
name: "eCos kmutex3"
rom: { named: ecos/kmutex3.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 13.38 }
  - expect: { serial: { contains: "PASS:", times: 27, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Thread 2 exiting, AOK>" }
---
name: "eCos ksched1"
rom: { named: ecos/ksched1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Sched 1 OK>" }
---
name: "eCos ksem0"
rom: { named: ecos/ksem0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Semaphore 0 OK>" }
---
name: "eCos ksem1"
rom: { named: ecos/ksem1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Semaphore 1 OK>" }
---
name: "eCos kthread0"
rom: { named: ecos/kthread0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Thread 0 OK>" }
---
name: "eCos kthread1"
rom: { named: ecos/kthread1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Kernel C API Thread 1 OK>" }
---
name: "eCos mbox1"
rom: { named: ecos/mbox1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.69 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Mbox 1 OK>" }
---
name: "eCos mqueue1"
rom: { named: ecos/mqueue1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 25, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<queue destroyed correctly>" }
---
name: "eCos mutex0"
rom: { named: ecos/mutex0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Mutex 0 OK>" }
---
name: "eCos mutex1"
rom: { named: ecos/mutex1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Mutex 1 OK>" }
---
name: "eCos mutex2"
rom: { named: ecos/mutex2.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<mutex2 finished OK>" }
---
name: "eCos mutex3"
rom: { named: ecos/mutex3.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 13.38 }
  - expect: { serial: { contains: "PASS:", times: 27, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Thread 2 exiting, AOK>" }
---
name: "eCos release"
rom: { named: ecos/release.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Release OK>" }
---
name: "eCos sched1"
rom: { named: ecos/sched1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Sched 1 OK>" }
---
name: "eCos sync2"
rom: { named: ecos/sync2.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 1.06 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Sync 2 OK>" }
---
name: "eCos sync3"
rom: { named: ecos/sync3.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Sync 3 OK -- priority inheritance worked>" }
---
name: "eCos thread0"
rom: { named: ecos/thread0.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Thread 0 OK>" }
---
name: "eCos thread1"
rom: { named: ecos/thread1.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Thread 1 OK>" }
---
name: "eCos thread2"
rom: { named: ecos/thread2.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.69 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<Thread 2 OK>" }
---
name: "eCos thread_gdb"
rom: { named: ecos/thread_gdb.bin }
machine: series5
steps:
  - until: { serial: "EXIT:", within: 0.56 }
  - expect: { serial: { contains: "PASS:", times: 1, lacks: "FAIL:" } }
  - expect: { serial: "PASS:<GDB Thread test OK>" }
---
name: "eCos lcd_test"
rom: { named: ecos/lcd_test.bin }
machine: series5
steps:
  - wait: 3
  - expect: { screen: b7796de969a7409795cc84de8697576b457d0d90 }
  - wait: 9
  - expect: { screen: d96e5cd75873926791faa2dd525a99cd6d0b6f51 }
  - expect: { serial: "All done!" }
