import { pictureView } from './picture-view';

export const networkView = pictureView('Network', 'network', (picture) => ({
  picture,
  caption: 'The wave digital network. A block of n × T is n sections, and the others are adaptors.',
}));
