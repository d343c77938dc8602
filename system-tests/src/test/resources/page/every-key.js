// Sets every key of a schema, in each way that it can be written, through the form's own controls.
// It gives the paths that it set, and those that did not reach the file.
async (route) => {
  const { schemaOf, formsOf, itemOf } = await import('/js/schema.js');
  const { parse } = await import('/js/yaml/read.js');
  const { valueAt } = await import('/js/tree.js');
  const text = () => document.querySelector('.CodeMirror').CodeMirror.getValue();
  const control = (id) => document.querySelector(`[data-id="${id}"]`);
  const outcome = { set: [], missed: [] };

  async function visit(schema, path) {
    const id = path.join('.');
    control(`add ${id}`)?.click();
    for (const [index, form] of formsOf(schema).entries()) {
      const chooser = control(`form ${id}`);
      if (chooser && chooser.selectedIndex !== index) {
        chooser.selectedIndex = index;
        chooser.dispatchEvent(new Event('change'));
      }
      if (form.properties) {
        // A project inside an option has the keys that the other walk sets.
        const keys = Object.entries(form.properties).slice(0, id === 'project' ? 7 : undefined);
        for (const [name, own] of keys) await visit(own, [...path, name]);
      } else if (form.type === 'array') {
        if (!valueAt(parse(text()), path)?.length) control(`new ${id}`).click();
        await visit(itemOf(form), [...path, 0]);
      } else if (form.type === 'object') {
        control(`new ${id}`).value = '2041';
        control(`new ${id}`).nextElementSibling.click();
        await visit(itemOf(form), [...path, '2041']);
      } else {
        const value = form.const ?? form.enum?.at(-1) ?? { boolean: true, string: 'a: <b> #c' }[form.type] ?? 7.5;
        if (control(id)) {
          control(id).value = String(value);
          control(id).dispatchEvent(new Event('input'));
        }
        outcome[valueAt(parse(text()), path) === value ? 'set' : 'missed'].push(id);
      }
    }
    if (path.length === 1) control(`fold ${id}`)?.parentElement.querySelector(':scope > div > .about > button')?.click();
  }

  await visit(await schemaOf(route), []);
  return outcome;
};
