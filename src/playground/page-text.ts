import type { PageContent } from './state.js';

/** The bundled page with its content. With no `<` left in it, no text can end the element that holds it. */
export function pageText(template: string, content: PageContent): string {
  const json = JSON.stringify(content).replaceAll('<', '\\u003c');
  return template.replace(
    '<!--{{content}}-->',
    () => `<script type="application/json" id="content">${json}</script>`,
  );
}
