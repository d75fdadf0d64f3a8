import { IRenderManagerService, SHEET_VIEWPORT_KEY } from '@univerjs/preset-sheets-core';
import type { Block } from '../../hosts/excel/session.ts';
import type { UniverSpreadsheet } from './spreadsheet.ts';

/** In pixels. */
interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The scrolling part of the sheet on show: where it is in the window, and where a block of cells is within it. */
export function scrollingView(
  book: UniverSpreadsheet,
): { frame: Box; zoom: number; boxOf(block: Block): Box } | undefined {
  const sheet = book.workbook.getActiveSheet();
  const render = book.engine.injector.get(IRenderManagerService).getRenderUnitById(book.unitId);
  const viewport = render?.scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
  const skeleton = sheet.getSkeleton();
  if (!render || !viewport || !skeleton) return undefined;
  const canvas = render.engine.getCanvasElement().getBoundingClientRect();
  const zoom = sheet.getZoom();
  const { left, top, viewportScrollX, viewportScrollY } = viewport;
  const SCROLL_BAR = 14;
  return {
    zoom,
    frame: {
      left: canvas.left + left,
      top: canvas.top + top,
      width: canvas.width - left - SCROLL_BAR,
      height: canvas.height - top - SCROLL_BAR,
    },
    boxOf({ row, column, rows, columns }) {
      const first = skeleton.getNoMergeCellWithCoordByIndex(row, column);
      const last = skeleton.getNoMergeCellWithCoordByIndex(row + rows - 1, column + columns - 1);
      return {
        left: (first.startX - viewportScrollX) * zoom - left,
        top: (first.startY - viewportScrollY) * zoom - top,
        width: (last.endX - first.startX) * zoom,
        height: (last.endY - first.startY) * zoom,
      };
    },
  };
}
