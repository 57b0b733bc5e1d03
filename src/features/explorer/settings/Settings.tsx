import type { ReactElement } from 'react';
import { Dimensions } from './Dimensions.tsx';
import { Kinds } from './Kinds.tsx';
import { Measures } from './Measures.tsx';
import { Order } from './Order.tsx';
import type { SettingProps } from './parts.tsx';
import { Steps } from './Steps.tsx';
import classes from '../explorer.module.css';

export function Settings(props: SettingProps): ReactElement {
  const { kind, dimensions } = props.description;
  return (
    <section className={classes.settings} aria-label="Chart settings">
      <Kinds {...props} />
      {kind === 'waterfall' ? (
        <Steps {...props} />
      ) : (
        <>
          <Measures {...props} />
          <Dimensions {...props} />
          {dimensions.length > 0 && <Order {...props} />}
        </>
      )}
    </section>
  );
}
