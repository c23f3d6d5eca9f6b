// Draws the visible part of a wide-band spectrogram, with one transform for each column.
/** @import { Sound, View } from './types.js' */

const TOP_HERTZ = 8000;
const WINDOW_SECONDS = 0.006;
const PRE_EMPHASIS = 0.95;

// In decibels from a full-scale sine.
const DARKEST = -84;
const BRIGHTEST = -26;

// From quiet to loud, evenly spaced.
const COLOURS = [
  [11, 16, 32],
  [26, 46, 104],
  [32, 118, 160],
  [110, 200, 160],
  [255, 246, 190],
];

/** @param {Sound} sound */
export const topHertz = sound => Math.min(TOP_HERTZ, sound.rate / 2);

/** @param {HTMLCanvasElement} canvas @param {Sound} sound @param {View} view */
export function drawSpectrogram(canvas, sound, view) {
  const { samples, rate } = sound;
  const length = Math.round(WINDOW_SECONDS * rate);
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const hann = Float32Array.from({ length }, (_, i) => (4 / length) * Math.sin((Math.PI * (i + 0.5)) / length) ** 2);
  const transform = fourier(size);
  const real = new Float32Array(size);
  const imaginary = new Float32Array(size);
  const width = Math.max(1, canvas.clientWidth);
  const bins = Math.floor((size * topHertz(sound)) / rate);
  canvas.width = width;
  canvas.height = bins;
  const image = new ImageData(width, bins);
  for (let x = 0; x < width; x++) {
    const first = Math.round((view.start + (x + 0.5) / view.scale) * rate - length / 2);
    real.fill(0);
    imaginary.fill(0);
    for (let i = Math.max(0, 1 - first); i < length && first + i < samples.length; i++) {
      real[i] = hann[i] * (samples[first + i] - PRE_EMPHASIS * samples[first + i - 1]);
    }

    transform(real, imaginary);
    for (let bin = 0; bin < bins; bin++) {
      const y = bins - 1 - bin;
      const decibels = 10 * Math.log10(real[bin] ** 2 + imaginary[bin] ** 2);
      paint(image.data, 4 * (y * width + x), decibels);
    }
  }

  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

/** @param {Uint8ClampedArray} pixels @param {number} at @param {number} decibels */
function paint(pixels, at, decibels) {
  const level = (COLOURS.length - 1) * Math.min(0.999, Math.max(0, (decibels - DARKEST) / (BRIGHTEST - DARKEST)));
  const below = COLOURS[Math.floor(level)];
  const above = COLOURS[Math.floor(level) + 1];
  for (let channel = 0; channel < 3; channel++) {
    pixels[at + channel] = below[channel] + (above[channel] - below[channel]) * (level % 1);
  }

  pixels[at + 3] = 255;
}

/**
 * A radix-2 transform in place, by decimation in time.
 * @param {number} size A power of two.
 * @returns {(real: Float32Array, imaginary: Float32Array) => void} The imaginary part must start as zeros.
 */
function fourier(size) {
  const cosines = Float32Array.from({ length: size / 2 }, (_, i) => Math.cos((2 * Math.PI * i) / size));
  const sines = Float32Array.from({ length: size / 2 }, (_, i) => -Math.sin((2 * Math.PI * i) / size));
  const reversed = new Uint16Array(size);
  for (let i = 1; i < size; i++) {
    reversed[i] = (reversed[i >> 1] >> 1) + ((i % 2) * size) / 2;
  }

  return (real, imaginary) => {
    for (let i = 0; i < size; i++) {
      if (i < reversed[i]) {
        const held = real[i];
        real[i] = real[reversed[i]];
        real[reversed[i]] = held;
      }
    }

    for (let half = 1; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        const cosine = cosines[(k * size) / (2 * half)];
        const sine = sines[(k * size) / (2 * half)];
        for (let even = k, odd = k + half; even < size; even += 2 * half, odd += 2 * half) {
          const re = real[odd] * cosine - imaginary[odd] * sine;
          const im = real[odd] * sine + imaginary[odd] * cosine;
          real[odd] = real[even] - re;
          imaginary[odd] = imaginary[even] - im;
          real[even] += re;
          imaginary[even] += im;
        }
      }
    }
  };
}
