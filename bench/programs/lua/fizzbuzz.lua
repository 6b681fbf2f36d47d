-- Byte output: n lines of FizzBuzz.

local write = io.write
io.stdout:setvbuf("full")
for i = 1, io.read("n") do
  if i % 15 == 0 then write("FizzBuzz\n")
  elseif i % 3 == 0 then write("Fizz\n")
  elseif i % 5 == 0 then write("Buzz\n")
  else write(i, "\n")
  end
end
