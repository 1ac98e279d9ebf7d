module Main (main) where

import Distribution.CabalSpecVersion (CabalSpecVersion (CabalSpecV3_0))
import Distribution.Compat.CharParsing (spaces)
import Distribution.Parsec (ParsecParser, parsec, runParsecParser')
import Distribution.Parsec.FieldLineStream (fieldLineStreamFromString)
import Distribution.Version (Version, withinRange)
import System.IO (BufferMode (BlockBuffering), hFlush, hSetBuffering, isEOF, stdout)

parse :: ParsecParser a -> String -> Maybe a
parse parser = either (const Nothing) Just . run . fieldLineStreamFromString
  where
    run = runParsecParser' CabalSpecV3_0 parser "input"

serve :: [Version] -> IO ()
serve versions = do
  done <- isEOF
  if done then pure () else getLine >>= answer >>= serve
  where
    reply cell = putStrLn ('+' : map cell versions)
    refuse = versions <$ putStrLn "-"
    answer ('v' : text) = case parse parsec text of
      Just new -> (versions ++ [new]) <$ reply (("<=>" !!) . fromEnum . compare new)
      Nothing -> refuse
    answer ('r' : text) = case parse (spaces *> parsec <* spaces) text of
      Just range -> versions <$ reply (("01" !!) . fromEnum . (`withinRange` range))
      Nothing -> refuse
    answer _ = [] <$ hFlush stdout

main :: IO ()
main = hSetBuffering stdout (BlockBuffering Nothing) >> serve []
