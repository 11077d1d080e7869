import type { PartRecord } from '../../store/results.ts';
import type { DrawingRow, Thumbnail } from '../api.ts';
import { VERSION } from '../installation.ts';
import { FRAME } from '../pictures/thumbnail.ts';
import { describeKinds, counted } from '../wording.ts';
import { html, type Markup } from './markup.ts';
import type { Entry } from './report.ts';

const STATUSES: Record<DrawingRow['status'], string> = {
  verified: '✓ Verified',
  accepted: '☑ Accepted',
  ambiguous: '≈ Ambiguous',
  review: '! Review',
  failed: '✕ Failed',
  new: '○ Not converted',
};

const STYLE = html`<style>
  :root {
    color-scheme: light dark;
    font:
      14px/1.45 system-ui,
      sans-serif;
  }
  body {
    max-width: 1180px;
    margin: 2rem auto;
    padding: 0 1rem;
  }
  h1 {
    margin: 0;
    font-size: 1.6rem;
  }
  h2 {
    margin: 2rem 0 0.5rem;
    font-size: 1.1rem;
  }
  p {
    margin: 0.15rem 0;
    overflow-wrap: anywhere;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  td {
    padding: 0.5rem 1rem 0.5rem 0;
    border-top: 1px solid #8884;
    vertical-align: top;
  }
  tr {
    break-inside: avoid;
  }
  svg,
  img {
    display: block;
    width: 224px;
    height: 140px;
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-linejoin: round;
  }
  .narrow {
    width: 1%;
    white-space: nowrap;
  }
  .totals {
    display: flex;
    flex-wrap: wrap;
    gap: 2.5rem;
    margin-top: 1.5rem;
  }
  .totals strong {
    display: block;
    font-size: 1.8rem;
  }
  .quiet,
  .new {
    color: light-dark(#5c6470, #a0a8b4);
  }
  .verified {
    color: light-dark(#15733a, #5fd38a);
  }
  .accepted,
  .ambiguous {
    color: light-dark(#1d5fc2, #82b4ff);
  }
  .review {
    color: light-dark(#8f5a00, #f0b849);
  }
  .failed {
    color: light-dark(#bb2525, #ff8a80);
  }
</style>`;

const badge = (status: DrawingRow['status']): Markup => html`<b class="${status}">${STATUSES[status]}</b>`;

function totals(rows: readonly DrawingRow[]): Markup[] {
  const groups = Map.groupBy(rows, ({ status }) => status);
  return (Object.keys(STATUSES) as DrawingRow['status'][])
    .filter((status) => groups.has(status))
    .map((status) => html`<div><strong>${groups.get(status)?.length}</strong>${badge(status)}</div>`);
}

function causes(rows: readonly DrawingRow[]): Markup | null {
  const groups = Map.groupBy(
    rows.flatMap(({ cause }) => cause ?? []),
    ({ code }) => code,
  );
  const lines = [...groups]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(
      ([code, found]) =>
        html`<tr>
          <td class="narrow">${found.length}</td>
          <td class="narrow">${code}</td>
          <td class="quiet">For example: ${found[0].message}</td>
        </tr>`,
    );
  return lines.length
    ? html`<h2>Causes</h2>
        <table>
          ${lines}
        </table>`
    : null;
}

const pictures = (thumbnail: Thumbnail | undefined): Markup =>
  html`<td class="narrow">
      ${thumbnail?.sheet && html`<svg role="img" aria-label="The drawing" viewBox="0 0 ${FRAME.width} ${FRAME.height}"><path d="${thumbnail.sheet}" /></svg>`}
    </td>
    <td class="narrow">${thumbnail?.solid && html`<img alt="The solid" src="${thumbnail.solid}" />`}</td>`;

const described = ({ status, name, features, problems, assumptions }: PartRecord): Markup[] => [
  html`<p>${badge(status)} ${name} <span class="quiet">${describeKinds(features)}</span></p>`,
  ...problems.map((problem) => html`<p>${problem}</p>`),
  ...assumptions.map((assumption) => html`<p class="quiet">Assumed: ${assumption}</p>`),
];

function line({ row, parts, thumbnail }: Entry): Markup {
  const notes = [row.outdated && 'outdated', row.edits && counted(row.edits, 'edit'), row.saved && 'saved'];
  const title = html`<p>
    <b>${row.path}</b> <span class="quiet">${notes.filter(Boolean).join(', ')}</span>
  </p>`;
  return html`<tr>
    ${pictures(thumbnail())}
    <td>${title}${parts.length ? parts.flatMap(described) : badge('new')}</td>
  </tr>`;
}

/** One page that needs no other file, and runs no script. */
export function htmlOf(name: string, entries: readonly Entry[]): string {
  const rows = entries.map(({ row }) => row);
  const today = new Date().toISOString().slice(0, 10);
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <meta
        http-equiv="Content-Security-Policy"
        content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"
      />
      <title>${name}: Orthosolid report</title>
      ${STYLE}
      <h1>${name}</h1>
      <p class="quiet">${counted(rows.length, 'drawing')}, reported on ${today} by Orthosolid ${VERSION}</p>
      <div class="totals">${totals(rows)}</div>
      ${causes(rows)}
      <h2>Drawings</h2>
      <table>
        ${entries.map(line)}
      </table>
    </html>`.text;
}
