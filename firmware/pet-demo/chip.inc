; The E0C6S46. Addresses are the low 8 bits, within the page named above them.

#define DISPLAY_PAGE    0xe
#define LOWER_COMS      0x80            ; COM8 to COM15; each SEG has two nibbles in each half

#define IO_PAGE         0xf
#define CLOCK_FACTORS   0x00            ; reading a factor register clears it
#define TIMER_FACTOR    0x02
#define KEY_FACTOR      0x04
#define CLOCK_MASK      0x10
#define TIMER_MASK      0x12
#define KEY_MASK        0x14
#define CLOCK_COUNT     0x20
#define TIMER_RELOAD    0x26            ; two nibbles
#define KEY_PINS        0x40            ; 0 = pressed
#define BUZZER_PORT     0x54
#define LINK_PORT       0x62
#define LCD_CONTROL     0x71
#define LCD_CONTRAST    0x72
#define BUZZER_PITCH    0x74
#define WATCHDOG        0x76
#define TIMER_CONTROL   0x78
#define TIMER_SOURCE    0x79
#define PORT_DIRECTIONS 0x7d

#define CLOCK_32HZ      0b0001          ; CLOCK_FACTORS, CLOCK_MASK
#define CLOCK_8HZ       0b0010
#define BUZZER_ON       0b0111          ; BUZZER_PORT
#define BUZZER_OFF      0b1111
#define WATCHDOG_CLEAR  0b0001
#define TIMER_RUN       0b0001          ; TIMER_CONTROL
#define TIMER_LOAD      0b0010
#define TIMER_256HZ     2               ; TIMER_SOURCE
#define LINK_PIN        0b0001          ; LINK_PORT
#define LINK_IS_OUTPUT  0b0100          ; PORT_DIRECTIONS

#define KEY_A           0b0100
#define KEY_B           0b0010
#define KEY_C           0b0001
#define ALL_KEYS        0b0111
#define ALL_UP          0b1111          ; K03 has no key
