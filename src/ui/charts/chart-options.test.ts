import { expect, it } from 'vitest';
import { Decimal } from '../../client/index.ts';
import { toChartOptions } from './chart-options.ts';

it('gives Highcharts a copy that it may change', () => {
  const cached = { series: [{ data: [Decimal.from('5.10'), 8] }] };
  const copy = toChartOptions(cached);
  expect(copy).toEqual({ series: [{ data: [5.1, 8] }] });
  Object(copy).series[0].data.splice(0, 2, 2, 3);
  expect(toChartOptions(cached)).toEqual({ series: [{ data: [5.1, 8] }] });
});

it('drops every option that names another server', () => {
  const address = 'https://charts.example.com/';
  expect(
    toChartOptions({
      exporting: { url: address, libURL: address },
      data: { csvURL: address },
      credits: { enabled: true, href: address },
      chart: { type: 'line', plotBackgroundImage: address },
      series: [{ color: 'url(#stripes)', data: [{ y: 1, marker: { symbol: `url(${address})` } }] }],
    }),
  ).toEqual({
    chart: { type: 'line' },
    series: [{ color: 'url(#stripes)', data: [{ y: 1, marker: {} }] }],
  });
});

it("keeps a series' colours, but leaves text, backgrounds and accessibility to the app", () => {
  const series = [{ color: 'navy', dataLabels: { style: { color: 'white' } } }];
  expect(
    toChartOptions({
      chart: { backgroundColor: 'white' },
      xAxis: [{ labels: { useHTML: true, style: { color: 'black', fontSize: '9px' } } }],
      accessibility: { enabled: false, description: 'Rising' },
      series,
    }),
  ).toEqual({
    chart: {},
    xAxis: [{ labels: { style: { fontSize: '9px' } } }],
    accessibility: { description: 'Rising' },
    series,
  });
});
