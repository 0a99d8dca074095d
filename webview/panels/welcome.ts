import { STARTER } from '../../src/protocol';
import { element } from '../dom';
import { post } from '../host';
import { button } from '../toolkit';

export const welcome = element(
  'div',
  { class: 'welcome', hidden: '' },
  element('h2', {}, 'Describe a structure'),
  element(
    'p',
    {},
    'Write one statement a line, from source to load, and save. This is a notch filter near 2 GHz:',
  ),
  element('pre', {}, STARTER),
  button(
    'Insert this example',
    'Write these lines into the file',
    () => post({ type: 'insertStarter' }),
    'primary',
  ),
);
