// Draws the visible part of the time scale, the waveform and the pitch.
/** @import { Take, Unit, View } from './types.js' */

const FONT = '10px system-ui, sans-serif';

// The time scale takes the shortest of these steps that leaves room for its labels.
const TICK_SECONDS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
const LONGEST_TICK_SECONDS = 20;
const TICK_PIXELS = 60;

// The scale of pitch reaches about two semitones beyond the values that it holds.
const PITCH_MARGIN = 1.12;

// A longer gap between two points of a pitch curve is a pause.
const PAUSE_SECONDS = 0.12;

/**
 * Clears a canvas at its present size, for drawing in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
function prepare(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const style = getComputedStyle(canvas);
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = FONT;
  pen.lineJoin = 'round';
  pen.fillStyle = style.color;
  pen.strokeStyle = style.color;
  return { pen, width, height, style };
}

/** @param {HTMLCanvasElement} canvas @param {View} view */
export function drawRuler(canvas, view) {
  const { pen, width, height } = prepare(canvas);
  const step = TICK_SECONDS.find(seconds => seconds * view.scale >= TICK_PIXELS) ?? LONGEST_TICK_SECONDS;
  for (let tick = Math.floor(view.start / step), x = 0; x < width; tick++) {
    x = Math.round((tick * step - view.start) * view.scale);
    pen.fillRect(x, height - 7, 1, 7);
    pen.fillText(`${Number((tick * step).toFixed(2))} s`, x + 4, height - 6);
  }
}

/** @param {HTMLCanvasElement} canvas @param {Take} take @param {View} view */
export function drawWave(canvas, { sound: { samples, rate } }, view) {
  const { pen, width, height } = prepare(canvas);
  const peak = samples.reduce((highest, sample) => Math.max(highest, Math.abs(sample)), 0.01);
  const gain = (height / 2 - 2) / peak;
  const column = 1 / devicePixelRatio;
  /** @param {number} x */
  const sampleAt = x => Math.floor((view.start + x / view.scale) * rate);
  for (let x = 0; x < width && sampleAt(x) < samples.length; x += column) {
    let low = 1;
    let high = -1;
    for (const sample of samples.subarray(sampleAt(x), sampleAt(x + column) + 1)) {
      low = Math.min(low, sample);
      high = Math.max(high, sample);
    }

    pen.fillRect(x, height / 2 - gain * high, column, Math.max(1, gain * (high - low)));
  }
}

/**
 * The time and the wanted pitch in the middle of each half of a unit.
 * @param {Unit} unit
 */
const targetPoints = ({ start, end, target_pitch }) =>
  target_pitch.map((hertz, part) => [start + ((end - start) * (part + 0.5)) / 2, hertz]);

/**
 * On a logarithmic scale that holds all but the outliers of the whole take.
 * @param {HTMLCanvasElement} canvas
 * @param {Take} take
 * @param {View} view
 */
export function drawPitch(canvas, take, view) {
  const { pen, width, height, style } = prepare(canvas);
  const heard = take.pitch.map((hertz, frame) => [frame / take.pitch_rate, hertz]);
  const wanted = take.units.flatMap(targetPoints);
  const voiced = Float32Array.from([...heard, ...wanted], ([, hertz]) => hertz)
    .filter(hertz => hertz > 0)
    .sort();
  if (voiced.length === 0) {
    return;
  }

  const low = voiced[Math.floor(voiced.length * 0.01)] / PITCH_MARGIN;
  const high = voiced[Math.floor(voiced.length * 0.995)] * PITCH_MARGIN;
  /** @param {number} hertz */
  const yOf = hertz => (height * Math.log(high / hertz)) / Math.log(high / low);
  const step = [10, 20, 50].find(hertz => (high - low) / hertz <= 5) ?? 100;
  pen.fillStyle = style.outlineColor;
  for (let hertz = Math.ceil(low / step) * step; hertz < high; hertz += step) {
    const y = Math.round(yOf(hertz));
    pen.globalAlpha = 0.2;
    pen.fillRect(0, y, width, 1);
    pen.globalAlpha = 1;
    if (y >= 10) {
      pen.fillText(`${hertz}`, 2, y - 2);
    }
  }

  /**
   * Lifts the pen where there is no voicing, and across pauses.
   * @param {number[][]} points
   * @param {string} colour
   * @param {number[]} dashes
   */
  function stroke(points, colour, dashes) {
    pen.beginPath();
    points.forEach(([time, hertz], i) => {
      if (hertz > 0) {
        const continues = i > 0 && points[i - 1][1] > 0 && time - points[i - 1][0] < PAUSE_SECONDS;
        pen[continues ? 'lineTo' : 'moveTo']((time - view.start) * view.scale, yOf(hertz));
      }
    });
    pen.strokeStyle = colour;
    pen.setLineDash(dashes);
    pen.stroke();
  }

  pen.lineWidth = 1.75;
  stroke(wanted, style.caretColor, [4, 2]);
  stroke(heard, style.color, []);
}
