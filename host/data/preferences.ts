import { join } from 'node:path'
import { preferences, type Preferences } from '@shared/contract/preferences'
import { readStored, writeStored } from './stored'

const fileIn = (dataFolder: string): string => join(dataFolder, 'preferences.json')

export const readPreferences = (dataFolder: string): Preferences =>
  readStored(fileIn(dataFolder), preferences) ?? preferences.parse({})

export const writePreferences = (dataFolder: string, value: Preferences): void => writeStored(fileIn(dataFolder), value)
