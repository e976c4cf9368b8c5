import { inflate } from '../packing.js';
import { BLANK_STATE, type PageContent } from '../state.js';
import { AddressBar, stateInAddress } from './address-bar.js';
import { AutomatonPane } from './automaton-pane.js';
import { ComparePane } from './compare-pane.js';
import { connectControls } from './controls.js';
import { byId, onClick } from './dom.js';
import { createEditors } from './editor.js';
import { ExplainPane } from './explain-pane.js';
import { InvariancePane } from './invariance-pane.js';
import { connectLayout } from './layout.js';
import { notify } from './notice.js';
import { RunPane } from './run-pane.js';
import { connectSampleMenu } from './sample-menu.js';
import { Store } from './store.js';
import { StructurePane } from './structure-pane.js';

async function main(): Promise<void> {
  const content = JSON.parse(byId('content').textContent) as PageContent;
  const start = { ...BLANK_STATE, ...content.start };
  const code = await inflate(byId('worker').textContent);
  const script = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  const store = new Store(await stateInAddress(start));
  const addressBar = new AddressBar(store, start);
  connectControls(store);
  connectLayout();
  connectSampleMenu(content.samples, store, (change) => addressBar.navigate(change));

  const editors = createEditors(store);
  const automaton = new AutomatonPane(store, editors, script);
  const structure = new StructurePane(store, editors, script);
  const comparison = new ComparePane(store, editors, script);
  const invariance = new InvariancePane(store, editors, script, (change) => addressBar.navigate(change));
  const explanation = new ExplainPane(store, editors, script);
  const run = new RunPane(store, editors, script, (frame, ending) => {
    automaton.light(frame, ending);
    structure.mark(frame);
  });

  onClick('notice-close', () => notify(''));
  onClick('show-keys', () => byId<HTMLDialogElement>('keys').showModal());
  addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (store.state.tab === 'run') run.start();
    else if (store.state.tab === 'explain') void explanation.start(true);
    else void (store.state.tab === 'compare' ? comparison : invariance).start();
  });
}

main().catch((error) => notify(`The page could not start in this browser: ${error}`));
