import { useEffect, useState } from 'react';

export interface Cancellation {
  /** The signal for a new run. */
  begin: () => AbortSignal;
  cancel: () => void;
}

function createCancellation(): Cancellation {
  let controller: AbortController | undefined;
  return {
    begin() {
      controller = new AbortController();
      return controller.signal;
    },
    cancel: () => controller?.abort(),
  };
}

/** For long work that the user can cancel, and that ends when its dialog goes. */
export function useCancellation(): Cancellation {
  const [cancellation] = useState(createCancellation);
  useEffect(() => cancellation.cancel, [cancellation]);
  return cancellation;
}
