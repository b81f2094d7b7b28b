// Mouse, pen and touch on the canvas. d3-zoom gets every gesture that does not drag a point or turn.
import { add, move } from '../state/editing';
import { state, update } from '../state/store';
import type { Spot, Stage } from './stage';

/** In CSS pixels. A finger is less exact than a mouse. */
const REACH = { mouse: 9, touch: 20 };
const CLICK_SLACK = { mouse: 3, touch: 8 };
const RADIANS_PER_PIXEL = 0.008;

interface Gesture {
  kind: 'pan' | 'turn' | 'drag';
  pointer: number;
  /** The point under the pointer when it went down, or -1. */
  point: number;
  start: Spot;
  last: Spot;
  pointStart: Spot;
  moved: boolean;
}

function device({ pointerType }: PointerEvent): 'mouse' | 'touch' {
  return pointerType === 'touch' ? 'touch' : 'mouse';
}

function distance(a: Spot, b: Spot): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function connectPointer(stage: Stage): void {
  const { canvas } = stage;
  let gesture: Gesture | null = null;

  const spotOf = ({ clientX, clientY }: PointerEvent): Spot => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const pointUnder = (event: PointerEvent): number => {
    const [spot, reach] = [spotOf(event), REACH[device(event)]];
    const onSelected = state.selected >= 0 && distance(spot, stage.spotOf(state.selected)) <= reach;
    return onSelected ? state.selected : stage.pointAt(spot, reach);
  };
  const isSolid = (): boolean => state.projection?.kind === 'solid';
  // Where points fill the view, or dragging turns it, a point must be selected before it can move.
  const canGrab = (point: number): boolean =>
    point >= 0 && (point === state.selected || (!isSolid() && !stage.isCrowded()));

  const hover = (event: PointerEvent): void => {
    const hovered = state.adding || device(event) === 'touch' ? -1 : pointUnder(event);
    const overPoint = canGrab(hovered) ? 'move' : 'pointer';
    canvas.style.cursor = state.adding ? 'crosshair' : hovered >= 0 ? overPoint : 'grab';
    update({ hovered });
  };
  const click = ({ point, start }: Gesture): void => {
    if (!state.adding) {
      update({ selected: point, chosen: point < 0 ? null : state.chosen });
      return;
    }
    const position = stage.coordinatesAt(start, stage.pointAt(start, Infinity));
    if (position) add(position);
  };
  const finish = (): void => {
    gesture = null;
    update({ dragging: false });
  };

  stage.zoom.filter((event: MouseEvent) => {
    if (event.type === 'wheel') return true;
    return !event.button && (gesture?.kind ?? 'pan') === 'pan';
  });
  canvas.addEventListener('wheel', () => update({ hovered: -1 }), { capture: true, passive: true });

  canvas.addEventListener('pointerdown', (event) => {
    // A second finger makes it a pinch.
    if (!event.isPrimary || event.button !== 0) return finish();
    const [start, point] = [spotOf(event), pointUnder(event)];
    const kind = canGrab(point) ? 'drag' : isSolid() && !event.shiftKey ? 'turn' : 'pan';
    const pointStart = point < 0 ? start : stage.spotOf(point);
    gesture = {
      kind,
      pointer: event.pointerId,
      point,
      start,
      last: start,
      pointStart,
      moved: false,
    };
    canvas.setPointerCapture(event.pointerId);
  });

  canvas.addEventListener('pointermove', (event) => {
    if (gesture?.pointer !== event.pointerId) return hover(event);
    const { kind, point, start, last, pointStart, moved } = gesture;
    const spot = spotOf(event);
    if (!moved && distance(spot, start) <= CLICK_SLACK[device(event)]) return;
    gesture = { ...gesture, last: spot, moved: true };
    if (!moved) update({ hovered: kind === 'drag' ? point : -1, dragging: kind === 'drag' });
    if (kind === 'turn') {
      stage.turnBy(
        RADIANS_PER_PIXEL * (spot[0] - last[0]),
        RADIANS_PER_PIXEL * (spot[1] - last[1]),
      );
    } else if (kind === 'drag' && state.dragging) {
      const target: Spot = [pointStart[0] + spot[0] - start[0], pointStart[1] + spot[1] - start[1]];
      const position = stage.coordinatesAt(target, point);
      if (position) move(point, position, moved);
    }
  });

  canvas.addEventListener('pointerup', () => {
    if (gesture && !gesture.moved) click(gesture);
    finish();
  });
  canvas.addEventListener('pointercancel', finish);
  canvas.addEventListener('pointerleave', () => update({ hovered: -1 }));
}
