import { z } from 'zod'

const identity = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^[^<>\p{Cc}]*$/u, 'cannot hold < or >')

export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  /** Absent to follow the system's. */
  timeZone: z.string().max(100).optional(),
  /** Named in commits wherever Git's own settings name nobody. */
  author: z.object({ name: identity, email: identity }).optional(),
})
export type Preferences = z.infer<typeof preferences>
