/** The command line is wrong. */
export class UsageError extends Error {}

/** Something went wrong with a file. The `cause` says what. */
export class FileError extends Error {
  constructor(file: string, cause: unknown) {
    super(file, { cause });
  }
}

/** Runs a task, and names the file in whatever it throws. */
export async function about<Result>(
  file: string,
  task: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof UsageError ? error : new FileError(file, error);
  }
}
