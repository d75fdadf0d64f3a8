/** Told the finished share of a long job, from 0 to 1, and what is under way. */
export type Progress = (done: number, activity?: string) => void;
