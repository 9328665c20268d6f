// Package results holds the widgets and dialogs that show a plan: its sheets, cuts, tree,
// summary and progress, the view for the saw, and the dialogs to export it and to compare
// machines. They know nothing of the window. They tell of the user's choices through
// callbacks, which their setters never call, and they never change a job or a plan.
package results
