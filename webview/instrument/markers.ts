// The markers, which all frequency views share.
import { clamp } from '../../src/core/numeric';
import type { Marking } from '../plot/gestures';
import { indexFrom, nearestOf } from '../plot/series';
import { shown } from '../shown';
import { change, state } from '../state';

const MOST_MARKERS = 6;

function sweep(): Float64Array {
  return shown.result!.response.frequency;
}

export function setMarker(index: number, frequency: number): void {
  change({ markers: state.markers.toSpliced(index, 1, frequency), activeMarker: index });
}

/** With no room for another, the active one moves. */
function addMarker(frequency: number): void {
  setMarker(state.markers.length < MOST_MARKERS ? state.markers.length : state.activeMarker, frequency);
}

export function removeMarker(index: number): void {
  change({ markers: state.markers.toSpliced(index, 1), activeMarker: Math.max(0, index - 1) });
}

/** On the point of the sweep that is nearest the middle of the plot, and has no marker yet. */
export function addMarkerNear(middle: number): void {
  const frequencies = sweep();
  const stride = Math.ceil(frequencies.length / 20);
  let index = Math.min(frequencies.length - 1, indexFrom(frequencies, middle));
  while (state.markers.includes(frequencies[index]) && index + stride < frequencies.length) index += stride;
  addMarker(frequencies[index]);
}

/** The pointer and the arrow keys keep a marker on the points of the sweep. `middle` is where M puts a new one. */
export function marking(middle: () => number): Marking {
  return {
    positions: () => state.markers,
    place: (frequency) => addMarker(nearestOf(sweep(), frequency)),
    move: (index, frequency) =>
      setMarker(
        index,
        index in state.markers && state.markers[index] === frequency
          ? frequency
          : nearestOf(sweep(), frequency),
      ),
    press(key) {
      const { markers, activeMarker } = state;
      const step = { ArrowLeft: -1, ArrowRight: 1, PageDown: -20, PageUp: 20 }[key];
      if (key.toLowerCase() === 'm') addMarkerNear(middle());
      else if (markers.length === 0) return false;
      else if (key === 'Delete') removeMarker(activeMarker);
      else if (!step) return false;
      else {
        const index = indexFrom(sweep(), nearestOf(sweep(), markers[activeMarker])) + step;
        setMarker(activeMarker, sweep()[clamp(index, 0, sweep().length - 1)]);
      }
      return true;
    },
  };
}
