export const WALSH_LIMITS = { walshOrder: 4096 } as const;
