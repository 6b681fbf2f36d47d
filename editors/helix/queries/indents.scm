; A new line is indented one step for each line that leaves a list open. :format does the rest.

(list) @indent
