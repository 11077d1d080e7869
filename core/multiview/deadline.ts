/** Thrown by a search whose time is up. Whoever set the deadline keeps the best result so far. */
class OutOfTime extends Error {}

/** Throws `OutOfTime` once it has passed. */
export type Deadline = () => void;

export function deadlineIn(milliseconds: number): Deadline {
  const end = performance.now() + milliseconds;
  return () => {
    if (performance.now() > end) throw new OutOfTime();
  };
}

/** Null where the time ran out. */
export function inTime<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime) return null;
    throw error;
  }
}
