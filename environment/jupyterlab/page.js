// Shows a notebook in JupyterLab's own widget, with its own renderers and styles, and with no server.
import "@jupyterlab/notebook/style/index.js";
import { CodeMirrorEditorFactory, CodeMirrorMimeTypeService, EditorLanguageRegistry } from "@jupyterlab/codemirror";
import { Notebook, NotebookModel, StaticNotebook } from "@jupyterlab/notebook";
import { RenderMimeRegistry, standardRendererFactories } from "@jupyterlab/rendermime";
import { Widget } from "@lumino/widgets";

window.showNotebook = (content) => {
  // Jupyter runs the scripts of outputs only in a notebook that the user trusts.
  for (const cell of content.cells) cell.metadata.trusted = true;
  const model = new NotebookModel();
  model.fromJSON(content);

  const languages = new EditorLanguageRegistry();
  const editors = new CodeMirrorEditorFactory({ languages });
  const notebook = new Notebook({
    rendermime: new RenderMimeRegistry({ initialFactories: standardRendererFactories }),
    contentFactory: new Notebook.ContentFactory({ editorFactory: editors.newInlineEditor }),
    mimeTypeService: new CodeMirrorMimeTypeService(languages),
    notebookConfig: { ...StaticNotebook.defaultNotebookConfig, windowingMode: "none" },
  });
  notebook.model = model;
  Widget.attach(notebook, document.body);
};
