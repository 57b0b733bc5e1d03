import type { ReactElement } from 'react';
import type { Definition } from '../../../client/index.ts';
import { DatamartFields } from './DatamartFields.tsx';
import { DatamartSettings } from './DatamartSettings.tsx';
import type { EditorProps } from './editing.ts';
import { Rollups } from './Rollups.tsx';

interface DatamartEditorProps extends EditorProps {
  sources: readonly Definition[];
  /** As it is saved, with the periods of its dates. */
  saved: Definition;
}

export function DatamartEditor({ saved, ...editor }: DatamartEditorProps): ReactElement {
  return (
    <>
      <DatamartSettings {...editor} />
      <DatamartFields {...editor} />
      <Rollups {...editor} addedFields={saved.fields.filter(({ system }) => system)} />
    </>
  );
}
