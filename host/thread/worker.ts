import { parentPort } from 'node:worker_threads'
import { messageOf } from '../errors'
import { clone, gitOperations } from '../git/built-in/operations'
import { GitError } from '../git/repository'
import { describeChange, describeOwn } from '../history/describe'
import { objectionsTo } from '../publish/objections'
import { mergeContents } from '../repository/merge-contents'
import { recompileContents } from '../repository/recompile-contents'
import type { Order, Report } from './messages'

const tasks = { ...gitOperations, clone, describeChange, describeOwn, mergeContents, recompileContents, objectionsTo }
export type Tasks = typeof tasks

const send = (report: Report): void => parentPort!.postMessage(report)

parentPort!.on('message', async ({ id, name, args, listens }: Order) => {
  const task = tasks[name as keyof Tasks] as (...args: unknown[]) => unknown
  let last = ''
  const listener = (progress: unknown): void => {
    if (last !== (last = JSON.stringify(progress))) send({ id, progress })
  }
  try {
    send({ id, value: await task(...args, ...(listens ? [listener] : [])) })
  } catch (error) {
    const details = error instanceof GitError ? { output: error.output, kind: error.kind } : {}
    send({ id, failure: { message: messageOf(error), ...details } })
  }
})
