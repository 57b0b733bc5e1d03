/** Answers in the shapes of the API manual. */

export function success(data: unknown = null, more: object = {}) {
  return { response: { status: 0, data, ...more } };
}

export function refusal(status: number, data: unknown = null, errors?: unknown) {
  return { response: { status, data, errors } };
}

export function withHttpStatus(status: number, body: unknown) {
  return Response.json(body, { status });
}

/** For numbers that `JSON.stringify` cannot write, and for bodies that are not JSON. */
export function rawText(text: string, status = 200, contentType = 'application/json') {
  return new Response(text, { status, headers: { 'Content-Type': contentType } });
}

export function htmlPage(title: string, status: number) {
  return rawText(`\n<!DOCTYPE html><html><title>${title}</title></html>`, status, 'text/html');
}

/** Holds an answer back until the test lets it go. */
export function gate() {
  let open = () => {};
  let arrive = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  const reached = new Promise<void>((resolve) => (arrive = resolve));
  return {
    open,
    reached,
    pass: () => {
      arrive();
      return opened;
    },
  };
}

/** What a call fails with. */
export async function failureOf(call: Promise<unknown>) {
  const [outcome] = await Promise.allSettled([call]);
  if (outcome.status === 'fulfilled') throw new Error('The call was expected to fail.');
  return outcome.reason;
}
