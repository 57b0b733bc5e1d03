/** The typed ids of the jobs whose end a screen reports itself, so that no notification does. */
export const quietJobs = new Set<string>();
