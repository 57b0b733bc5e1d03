import { notifications } from '@mantine/notifications';

const closeButtonProps = { 'aria-label': 'Dismiss' };

export function notifyDone(message: string): void {
  notifications.show({ message, color: 'green', role: 'status', closeButtonProps });
}

export function notifyFailure(error: Error): void {
  notifications.show({ message: error.message, color: 'red', autoClose: false, closeButtonProps });
}
