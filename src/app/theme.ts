import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  primaryColor: 'accent',
  primaryShade: { light: 7, dark: 6 },
  colors: {
    accent: [
      '#edf1ff',
      '#dae2fd',
      '#b5c3f7',
      '#9db1fb',
      '#7d96f0',
      '#5d7ae6',
      '#4566dc',
      '#3456d1',
      '#2a48b6',
      '#1f3a9c',
    ],
    dark: [
      '#e4e6eb',
      '#c3c7d0',
      '#a0a6b2',
      '#747b88',
      '#383d47',
      '#2c3038',
      '#23262d',
      '#1b1d23',
      '#141519',
      '#0f1013',
    ],
  },
  black: '#1b1f27',
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: '12px', sm: '13px', md: '14px', lg: '18px', xl: '22px' },
  headings: {
    fontWeight: '620',
    sizes: { h1: { fontSize: '20px' }, h2: { fontSize: '15px' }, h3: { fontSize: '13px' } },
  },
  radius: { sm: '4px', md: '6px', lg: '10px' },
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Button: {
      vars: () => ({ root: { '--button-height-sm': '32px', '--button-padding-x-sm': '12px' } }),
    },
    Input: { vars: () => ({ wrapper: { '--input-height-sm': '32px' } }) },
    Select: { defaultProps: { allowDeselect: false, checkIconPosition: 'right' } },
    Popover: {
      defaultProps: { shadow: 'lg' },
      styles: { dropdown: { borderColor: 'var(--color-border)' } },
    },
    Menu: { defaultProps: { shadow: 'lg' } },
    Table: { defaultProps: { horizontalSpacing: 'md', verticalSpacing: 6 } },
    Modal: {
      defaultProps: { radius: 'lg', yOffset: '9dvh', closeButtonProps: { 'aria-label': 'Close' } },
      styles: { title: { fontSize: 15, fontWeight: 620 } },
    },
  },
});

/** The library's greys for secondary text are too pale for WCAG AA. */
export const cssVariables: CSSVariablesResolver = () => {
  const shared = {
    '--mantine-color-dimmed': 'var(--color-neutral)',
    '--mantine-color-placeholder': 'var(--color-neutral)',
    '--mantine-color-anchor': 'var(--color-accent)',
    '--mantine-color-error': 'var(--color-bad)',
    '--mantine-color-body': 'var(--color-surface)',
  };
  return { variables: {}, light: shared, dark: shared };
};
