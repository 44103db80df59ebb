; A cartridge that does nothing.

#include "cartridge.inc"

main:   use_io
done:   jrs  done
