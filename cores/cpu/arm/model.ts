/** What tells one core of the family from another. */
export interface ArmModel {
  /** 3 has the 26-bit modes; 4 is ARMv4T. It also decides the layout of CP15. */
  readonly architecture: 3 | 4;
  /** What CP15 register 0 reads. */
  readonly id: number;
}

export const ARM710A: ArmModel = { architecture: 3, id: 0x41047100 };
export const ARM710T: ArmModel = { architecture: 4, id: 0x41807100 };
export const ARM720T: ArmModel = { architecture: 4, id: 0x41807204 };
