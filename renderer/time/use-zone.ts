import { useApp } from '@/shell/app-store'
import { getLocalTimeZone } from '@internationalized/date'
import { MONTHS, offsetLabel, wallTimeAt } from '@shared/time/wall-time'
import { useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref } from 'vue'

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat']
const TICK_MS = 5000
const pad = (value: number): string => String(value).padStart(2, '0')

/** Slow, the first time. */
export const allZones = (): string[] => [...new Set(['UTC', getLocalTimeZone(), ...Intl.supportedValuesOf('timeZone')])]

/** The clock, and the time zone in which every date is shown and typed. */
export const useZone = defineStore('zone', () => {
  const app = useApp()
  const name = computed(() => {
    const { timeZone } = app.preferences
    return timeZone !== undefined && allZones().includes(timeZone) ? timeZone : getLocalTimeZone()
  })
  const now = ref(Date.now())
  useIntervalFn(() => (now.value = Date.now()), TICK_MS)

  function time(ms: number): string {
    const { hour, minute, second } = wallTimeAt(ms, name.value)
    return `${pad(hour)}:${pad(minute)}${second ? `:${pad(second)}` : ''}`
  }

  /** `14 Jan`, with the year unless that is near. */
  function day(ms: number, withYear = Math.abs(ms - now.value) > 180 * 86_400_000): string {
    const { year, month, day: date } = wallTimeAt(ms, name.value)
    return `${date} ${MONTHS[month - 1]}${withYear ? ` ${year}` : ''}`
  }

  const weekday = (ms: number): string => WEEKDAYS[wallTimeAt(ms, name.value).toDate('UTC').getUTCDay()]!
  const minuteOf = (ms: number): number => ms - (ms % 60_000)

  return {
    name,
    now,
    time,
    day,
    weekday,
    minuteOf,
    choose: (zone: string | undefined): Promise<void> => app.prefer({ timeZone: zone }),
    /** `Thu 14 Jan 2027, 14:20`, which `readTypedDate` reads back. */
    full: (ms: number): string => `${weekday(ms)} ${day(ms, true)}, ${time(ms)}`,
    recently: (ms: number): string =>
      day(ms, true) === day(now.value, true) ? `Today, ${time(minuteOf(ms))}` : day(ms),
    label: (ms: number): string =>
      name.value === 'UTC' ? 'UTC' : `${name.value.replaceAll('_', ' ')} (${offsetLabel(ms, name.value)})`,
  }
})
