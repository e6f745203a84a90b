import { Legend } from './legend.js';

export function openChart(parent, labels) {
  const legend = new Legend(parent);
  legend.draw(labels);
  return {
    update(next) {
      legend.destroy();
      legend.draw(next);
    },
    close: () => legend.destroy(),
  };
}

export const openCharts = (parent, series) => series.map((labels) => openChart(parent, labels));
