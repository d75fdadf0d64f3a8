import { linkCandidates, withDefaultLinks } from '../../src/workbook/store/default-links.ts';

const link = (model) => ({ from: 'model', model });
const model = (name, outputs, more = {}) => ({ model: name, outputs, tables: {}, ...more });
const slot = (key, more = {}) => ({ key, linksTo: key, ...more });
const fit = (name) => model(name, ['transitions', 'draws']);
const kind = {
  tables: [slot('transitions'), slot('draws', { optional: true }), slot('fertility', { optional: true })],
};

test('a table left out follows the latest model that offers it', () => {
  const models = [fit('Fit'), fit('Fit2'), model('Births', ['fertility'])];
  expect(withDefaultLinks(kind, {}, models)).toEqual({
    transitions: link('Fit2'),
    draws: link('Fit2'),
    fertility: link('Births'),
  });
});

test("a fit's draws go with that fit's transitions and no others", () => {
  const models = [fit('Fit'), fit('Fit2'), model('Panel', ['transitions'])];
  const range = { from: 'range' };
  expect(withDefaultLinks(kind, { transitions: link('Fit') }, models).draws).toEqual(link('Fit'));
  expect(withDefaultLinks(kind, {}, models)).toEqual({ transitions: link('Panel') });
  expect(withDefaultLinks(kind, { transitions: range }, models)).toEqual({ transitions: range });
});

test('a table declined, or optional and expert, is not linked', () => {
  const expert = { tables: [slot('transitions'), slot('draws', { optional: true, expert: true })] };
  expect(withDefaultLinks(kind, { draws: null }, [fit('Fit')])).toEqual({ transitions: link('Fit') });
  expect(withDefaultLinks(expert, {}, [fit('Fit')])).toEqual({ transitions: link('Fit') });
});

test('a model is never offered itself, one that follows it, a copy or a damaged one', () => {
  const follower = (name, followed) => model(name, ['draws'], { tables: { any: link(followed) } });
  const models = [
    fit('Other'),
    fit('Own'),
    follower('Child', 'Own'),
    follower('Grandchild', 'Child'),
    model('OtherPlain', ['draws'], { copyOf: 'Other' }),
    model('Broken', ['draws'], { problem: 'Deleted.' }),
  ];
  expect(linkCandidates(slot('draws'), models, 'Own').map((one) => one.model)).toEqual(['Other']);
});
