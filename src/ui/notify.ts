import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';

const closeButtonProps = { 'aria-label': 'Dismiss' };

export function notifyDone(message: ReactNode): void {
  notifications.show({ message, color: 'green', role: 'status', closeButtonProps });
}

export function notifyFailure(error: Error): void {
  notifications.show({ message: error.message, color: 'red', autoClose: false, closeButtonProps });
}
